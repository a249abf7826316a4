export function registerPlanning(): void {}
