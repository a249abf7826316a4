export const planningCalls = {};
