export function registerWorkspace(): void {}
