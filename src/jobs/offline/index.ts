export async function startOffline(): Promise<void> {}
