export function registerServe(): void {}
