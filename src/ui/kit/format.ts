export function formatWait(seconds: number): string {
  if (seconds < 59) return `${Math.max(1, Math.ceil(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatTimeLeft(seconds: number): string {
  return `${formatWait(seconds)} left`;
}

/** Reads `65.5`, `1:05.5` or `0:01:05,5` as seconds. Anything else is NaN. */
export function parseTime(text: string): number {
  const clean = text.trim().replace(',', '.');
  if (!/^(\d+:){0,2}(\d+\.?\d*|\.\d+)$/.test(clean)) return NaN;
  return clean.split(':').reduce((seconds, field) => seconds * 60 + Number(field), 0);
}
