export async function measureEngine() {
  return [];
}
