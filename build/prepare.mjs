// npm runs this when it packs the project or installs it from git, neither of which has `out`.
import { execSync } from 'node:child_process'

// Our own scripts build for themselves.
if (!process.env.GLASSHOUSE_SKIP_PREPARE) execSync('npm run build', { stdio: 'inherit' })
