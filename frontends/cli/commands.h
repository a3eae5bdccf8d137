/* The commands of `lcdsim`. Each takes its own name as argv[0], and returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

int command_run(int argc, char **argv);
int command_test(int argc, char **argv);
int command_decode(int argc, char **argv);
int command_sweep(int argc, char **argv);
int command_modules(int argc, char **argv);
int command_explain(int argc, char **argv);

#endif
