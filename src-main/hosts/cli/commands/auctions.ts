export function registerAuctions(): void {}
