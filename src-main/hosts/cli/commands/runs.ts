export function registerRuns(): void {}
