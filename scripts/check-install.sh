#!/usr/bin/env bash
# Installs the last commit outside the checkout, from `npm pack` and from a git URL, and uses each as a newcomer would.
# It takes some minutes, since each install may compile SQLite.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset JOBSTREAM_SITE

try_install() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "private": true, "allowScripts": { "better-sqlite3": true, "esbuild": true } }' >package.json
  npm install --no-audit --no-fund "$2"
  local jobstream=$PWD/node_modules/.bin/jobstream
  "$jobstream" demo | grep 'JOB00007 succeeded'
  "$jobstream" spool export 1 --pdf night.pdf --site jobstream-demo
  "$jobstream" init shop >/dev/null
  cd shop
  "$jobstream" test | grep 'pass 2'
  sed -i.before "s/'REORDER'/'BUY NOW'/" programs/post-movements.ts
  "$jobstream" run STOCK --in CARDS=decks/monday.txt | grep 'JOB00001 succeeded'
  "$jobstream" deck rejects last | grep NAILS
  "$jobstream" deck rejects last rejects.xlsx
  local temporary
  temporary=$("$jobstream" user add CLERK --role submitter --access ALL | sed -n 's/^Temporary password.*: //p')
  printf '%s\n' "$temporary" 'harbour walnut eleven quilt' | "$jobstream" user password CLERK
  "$jobstream" spool show last ONHAND | grep 'BUY NOW'
  "$checkout/node_modules/.bin/tsc" -p .
  node --input-type=module -e "import { runJob } from 'jobstream';
    const { status } = await runJob('STOCK', { inputs: { CARDS: 'decks/tuesday.csv' } });
    process.exitCode = status === 'succeeded' ? 0 : 1;"
  if command -v cobc >/dev/null; then "$jobstream" demo bank | grep 'BANKNITE'; fi
  test -s ../node_modules/jobstream/dist/console/console.js
  echo "The install from $1 works."
}

git clone --quiet "$checkout" "$scratch/source"
ln -s "$checkout/node_modules" "$scratch/source/node_modules"
tarball=$(cd "$scratch/source" && npm pack --silent --pack-destination "$scratch" | tail -n 1)
(try_install pack "$scratch/$tarball")
(try_install git "git+file://$checkout")
