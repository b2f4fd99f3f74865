// Every command and flag. A command's code is loaded only when it runs, so that help and typos are answered at once.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { TUNNEL_KINDS } from "../club/contract/sharing.ts";
import { folders } from "../setup/folders.ts";

const CLUB_URL = "any of the club's pages, such as http://127.0.0.1:7071/c/my-club";
const EPILOGUE = `
Secrets come from RINGSIDE_TOKEN, RINGSIDE_PASSWORD or a prompt.
Exit codes: 0 done, 1 failed, 2 bad usage, 3 access denied, 4 server unreachable
or busy, 5 some lines passed over, 130 interrupted.`;

const withListenOptions = (command: Command): Command =>
  command
    .option("--port <number>", "port to listen on (default: PORT, or 7071)")
    .option("--host <address>", "0.0.0.0 lets other devices in (default: HOST, or 127.0.0.1)");

const withDataOption = (command: Command): Command =>
  command.option("--data <folder>", "folder of the SQLite file (default: RINGSIDE_DATA, or your data folder)");

function addServerCommands(program: Command): void {
  program.commandsGroup("Run a scoreboard:");
  withDataOption(withListenOptions(program.command("serve")))
    .description("serve the pages and the API (the default)")
    .option("--open", "open the page for this computer in a browser")
    .addOption(new Option("--share [tunnel]", "give viewers an address, from now on").choices(TUNNEL_KINDS))
    .option("--no-share", "stop doing so")
    .action(async (flags) => (await import("./serve.ts")).serve(flags));
  withListenOptions(program.command("demo"))
    .description("serve a throwaway club that plays by itself")
    .action(async (flags) => (await import("./demo.ts")).demo(flags));
}

function addClientCommands(program: Command): void {
  program.commandsGroup("Work with a club, on any server:");
  program
    .command("import")
    .description("add the rounds in an .xlsx, CSV or TSV file, or load an exported club")
    .argument("<url>", CLUB_URL)
    .argument("<file>", "- for standard input")
    .option("--dry-run", "show what is understood, and change nothing")
    .option("--columns <roles>", "each column's role, such as date,a,b,scoreA,scoreB,ignore")
    .option("--header-row <number>", "from 1; 0 for none")
    .option("--delimiter <name>", "comma, semicolon, tab or pipe")
    .option("--encoding <name>", "such as windows-1251")
    .option("--date-order <order>", "dmy, mdy or ymd")
    .option("--time-zone <zone>", "of times that name none (default: UTC)")
    .option("--outcomes <kind>", 'sides or names, where a fighter is called "b" or "draw"')
    .option("--sheet <name>", "of a workbook")
    .option("--year <year>", "of the first date that has none")
    .option("--order <order>", "oldest-first or newest-first, where the dates do not tell")
    .option("--bad-rows <action>", "skip, to leave out the rows that cannot be read")
    .option("--placeholders <action>", "keep, if names such as BYE are real fighters")
    .option("--repeats <action>", "skip or keep the rounds that the club has already")
    .action(async (url, file, flags) => (await import("./files.ts")).importInto(url, file, flags));
  program
    .command("export")
    .description("save a club's rounds as CSV, or the whole club as JSON")
    .argument("<url>", CLUB_URL)
    .argument("[file]", "- for standard output", "-")
    .addOption(new Option("--format <format>", "json for a .json file, otherwise csv").choices(["csv", "json"]))
    .option("--with-blocks", "as JSON with the blocked and hidden names, to move the club; needs its password")
    .option("--force", "replace the file if it exists")
    .action(async (url, file, flags) => (await import("./files.ts")).exportFrom(url, file, flags));
  program
    .command("watch")
    .description("print a line of JSON for each update")
    .argument("<url>", CLUB_URL)
    .option("--out <folder>", "also keep text files there for OBS")
    .action(async (url, flags) => (await import("./watch.ts")).watch(url, flags));
  program
    .command("feed")
    .description('record a round for each line: "Solaire beat Oscar", CSV or JSON')
    .argument("<url>", CLUB_URL)
    .option("--follow <file>", "tail this file in place of standard input")
    .option("--skip-existing", "the first time, start at the file's end")
    .option("--pattern <regex>", 'read only lines like this: "(?<winner>.+) killed (?<loser>.+)"')
    .option("--match", "a line about the seated pair is the match's result, so the rotation runs")
    .option("--encoding <name>", "of text that is not UTF-8 or UTF-16, such as windows-1252")
    .option("--dry-run", "show what is understood, and record nothing")
    .action(async (url, flags) => (await import("./feed/feed.ts")).feed(url, flags));
}

function addOperatorCommands(program: Command): void {
  const operator = (): Promise<typeof import("./operator.ts")> => import("./operator.ts");
  program.commandsGroup("Look after a server's data:");
  withDataOption(program.command("backup"))
    .description("copy the SQLite database, even while it is served")
    .argument("[path]", "a new file, or a folder for a dated one", ".")
    .action(async (path, flags) => (await operator()).backup(path, flags));
  withDataOption(program.command("restore"))
    .description("replace the SQLite database with a backup, keeping the old one")
    .argument("<file>")
    .action(async (file, flags) => (await operator()).restore(file, flags));
  withDataOption(program.command("after-restore"))
    .description("renew every club and end all logins, after a restore by other means")
    .action(async (flags) => (await operator()).afterRestore(flags));
  const clubs = program.command("clubs").description("list or remove clubs");
  withDataOption(clubs.command("list"))
    .description("list the clubs")
    .option("--json", "as JSON")
    .action(async (flags) => (await operator()).listClubs(flags));
  withDataOption(clubs.command("remove"))
    .description("remove a club")
    .argument("<slug>")
    .option("--yes", "do not ask first")
    .action(async (slug, flags) => (await operator()).removeClub(slug, flags));
  withDataOption(program.command("reset-password"))
    .description("set a club's password, and end its logins and keys")
    .argument("<slug>")
    .action(async (slug, flags) => (await operator()).resetPassword(slug, flags));
}

export async function run(args: string[]): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(join(folders.root, "package.json"), "utf8"));
  const program = new Command("ringside")
    .description(description)
    .version(version)
    .addHelpText("after", EPILOGUE)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
  addServerCommands(program);
  addClientCommands(program);
  addOperatorCommands(program);
  // Default to `serve` here, because Commander's default command would treat a mistyped command as an argument.
  const defaultsToServe = args.length === 0 || /^--(port|host|data|open|share|no-share)\b/.test(args[0] ?? "");
  await program.parseAsync(defaultsToServe ? ["serve", ...args] : args, { from: "user" });
}
