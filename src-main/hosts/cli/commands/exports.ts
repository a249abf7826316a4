export function registerExports(): void {}
