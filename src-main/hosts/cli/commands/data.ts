export function registerData(): void {}
