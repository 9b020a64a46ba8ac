export function main(container) {
  container.textContent = 'Hello';
}
