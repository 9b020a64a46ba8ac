// Checks each realm against its own tsconfig.json, and so against its own globals.
import { execSync, spawnSync } from 'node:child_process';

const realms = execSync('git ls-files --cached --others --exclude-standard "*/tsconfig.json"')
  .toString()
  .split('\n')
  .filter((path) => path && !/^(demo|test)\//.test(path));

for (const realm of realms) {
  const { status } = spawnSync(`npx tsc -p ${realm}`, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
