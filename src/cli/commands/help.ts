import { Argument, type Command } from 'commander';
import { JSON_FLAG, lazily } from '../arguments.js';

const SET_UP = `
To turn it on:
  bash   source <(jobstream completion bash)     in ~/.bashrc
  zsh    source <(jobstream completion zsh)      in ~/.zshrc, after compinit
  fish   jobstream completion fish | source      in ~/.config/fish/config.fish`;

export function addHelpCommands(parent: Command): void {
  parent.commandsGroup('Getting help:');
  parent
    .command('explain')
    .description('say what a message code or an abend code means, and what to do')
    .argument('[code]', 'such as RUN_HALFWAY or S0C7 (default: list them all)')
    .option(...JSON_FLAG)
    .action(lazily(() => import('../actions/explain.js'), 'explain'));
  parent
    .command('doctor')
    .summary('check Node, the optional tools, the disk and the site')
    .description(
      'Checks Node, the optional tools, the disk and the site, and changes nothing. It exits with 1 for a fault, ' +
        'and with 0 if it has only warnings.',
    )
    .option(...JSON_FLAG)
    .action(lazily(() => import('../doctor/doctor.js'), 'doctor'));
  parent
    .command('completion')
    .description('print a script that completes commands and names in a shell')
    .addArgument(new Argument('<shell>', 'the shell').choices(['bash', 'zsh', 'fish']))
    .argument('[typed...]', 'for the script itself: the line so far, whose completions are printed')
    .addHelpText('after', SET_UP)
    .action(async (shell, typed) => (await import('../completion/completion.js')).completion(parent, shell, typed));
}
