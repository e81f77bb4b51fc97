import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, hasTool, scratchFolder } from '../support/command.js';
import { newSite } from '../support/site.js';

const ODD = 'odd $(touch ran) `touch ran`; it\'s "x"!';

/** Types each line into an interactive shell, and then puts `note` before it to learn the words that would be passed on. */
const TYPIST = `
import fcntl, json, os, pty, struct, sys, termios
pid, terminal = pty.fork()
if pid == 0: os.execvp(sys.argv[2], sys.argv[2:])
fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack('HHHH', 50, 400, 0, 0))
def prompt(after):
    seen = b''
    while b'READY>' not in seen.partition(after)[2]: seen += os.read(terminal, 4096)
prompt(b'NOTED')
for line in json.loads(sys.argv[1]):
    os.write(terminal, (line + '\\x01note \\n').encode())
    prompt(b'NOTED')
os.close(terminal)
`;

const POSIX_START = `PS1='READY>'\nnote() { (IFS='|'; echo "\${*:2}") >> "$HOME/typed"; echo NOTED; }\necho NOTED\n`;

/** Each with its arguments, and a start-up file that turns completion on as `completion --help` says to. */
const SHELLS = {
  bash: { args: ['-i'], file: '.bashrc', text: `${POSIX_START}source <(jobstream completion bash)\n` },
  zsh: {
    args: ['--no-global-rcs', '-i'],
    file: '.zshrc',
    text: `${POSIX_START}bindkey -e\nautoload -U compinit; compinit -u -D\nsource <(jobstream completion zsh)\n`,
  },
  fish: {
    args: ['-i'],
    file: '.config/fish/config.fish',
    text: `function fish_prompt; echo -n 'READY>'; end
function note; string join -- '|' $argv[2..] >> ~/typed; echo NOTED; end
echo NOTED
jobstream completion fish | source\n`,
  },
};

for (const [shell, { args, file, text }] of Object.entries(SHELLS))
  test.skipIf(!hasTool(shell) || !hasTool('python3'))(
    `${shell} completes commands, flags, choices and the site's names, and runs nothing that a name holds`,
    async () => {
      const site = await newSite({
        'jobs/pay.yaml': 'job: ZPAY$HOME\nsteps: [{ name: IEFBR14 }]\n',
        [`layouts/${ODD}.cpy`]: '       01 ODD PIC X.\n',
        'monday.txt': '',
      });
      await site.load('WATER.METERS', ['1'], { format: { lrecl: 80 } });
      const home = scratchFolder({
        'bin/jobstream': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
        [file]: text,
        // Without this folder, fish starts to read every manual page.
        '.local/share/fish/generated_completions/.keep': '',
      });
      chmodSync(join(home, 'bin/jobstream'), 0o755);
      const cases = [
        ['jobstream datas\thi\twater.m\t', 'dataset|history|WATER.METERS'],
        ['jobstream run zp\t--tri\t--in CARDS=mond\t', 'run|ZPAY$HOME|--trial|--in|CARDS=monday.txt'],
        ['jobstream runs --status=ab\t', 'runs|--status=abended'],
        ['jobstream layout show od\t', `layout|show|${ODD}`],
        ['jobstream layout show "od\t', `layout|show|${ODD}`],
        ["jobstream layout show 'od\t", `layout|show|${ODD}`],
        ['jobstream convert mond\t', 'convert|monday.txt'],
        ['jobstream sort --in=mond\t', 'sort|--in=monday.txt'],
        ['jobstream dataset show \t', 'dataset|show|WATER.METERS'],
        ['jobstream dataset show mond\t', 'dataset|show|mond'],
        [`jobstream --site ${home} run zp\t`, `--site|${home}|run|zp`],
      ];

      const lines = JSON.stringify(cases.map(([line]) => line));
      const env = { PATH: `${join(home, 'bin')}:${process.env.PATH}`, HOME: home, TERM: 'xterm' };
      const { stderr } = spawnSync('python3', ['-c', TYPIST, lines, shell, ...args], {
        cwd: site.root,
        env,
        encoding: 'utf8',
        timeout: 100_000,
      });

      expect(stderr).toBe('');
      expect(readFileSync(join(home, 'typed'), 'utf8').trimEnd().split('\n')).toEqual(cases.map(([, words]) => words));
      expect(existsSync(join(site.root, 'ran'))).toBe(false);
    },
  );
