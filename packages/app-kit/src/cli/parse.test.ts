import { describe, expect, it } from "vitest";
import { parseCommandLine } from "./parse.ts";
import { sampleProgram } from "./testing/sample-program.ts";

const parse = (...argv: string[]) => parseCommandLine(sampleProgram, argv);
const create = (...argv: string[]) => parse("create", "vm", "a", ...argv);

describe("flags", () => {
  it.each([
    [[], { username: "admin", os: undefined, headless: true, quiet: false, timeout: 180_000 }],
    [["--username", "b"], { username: "b" }],
    [["--username=b=c"], { username: "b=c" }],
    [["--username="], { username: "" }],
    [["--username", ""], { username: "" }],
    [["--username", "--help"], { username: "--help" }],
    [["--username", "--"], { username: "--" }],
    [["-u", "-b"], { username: "-b" }],
    [["-uroot"], { username: "root" }],
    [["-u=root"], { username: "root" }],
    [["-ub=u"], { username: "b=u" }],
    [["-ub-c"], { username: "b-c" }],
    [["-qu", "b"], { quiet: true, username: "b" }],
    [["-qu=b"], { quiet: true, username: "b" }],
    [["-u", "b", "-u", "c"], { username: "c" }],
    [["--headless=false"], { headless: false }],
    [["--headless=0", "--headless"], { headless: true }],
    [["-q=F"], { quiet: false }],
    [["--disk-size", "0x10"], { diskSize: 16 }],
    [["--disk-size", "010"], { diskSize: 8 }],
    [["--allow", 'a, b,"c,""d"', "--allow=", "--allow=e"], { allow: ["a", " b", 'c,"d', "e"] }],
    [["--roles", "a,b", "--roles", "c"], { roles: ["a,b", "c"] }],
    [["--labels", "a=1,b=2=3", "--labels", "a=4"], { labels: { a: "4", b: "2=3" } }],
    [["--labels", '"a=1,2"'], { labels: { a: "1,2" } }],
    [["--resources", "gpu=010,cpu=2"], { resources: { gpu: 10, cpu: 2 } }],
    [["--timeout", "1.5h5m30s250ms"], { timeout: 5_730_250 }],
    [["--timeout", "-2000µs"], { timeout: -2 }],
    [["--timeout", "0"], { timeout: 0 }],
    [["--listen", ":80"], { listen: { host: undefined, port: 80 } }],
    [["--listen", "80"], { listen: { host: undefined, port: 80 } }],
    [["--listen", "[::1]:0"], { listen: { host: "::1", port: 0 } }],
    [["--listen", "localhost:80"], { listen: { host: "localhost", port: 80 } }],
  ])("reads %j", (argv, flags) => {
    expect(create(...argv)).toMatchObject({ args: { name: "a" }, flags });
  });

  it.each([
    [["--username"], "--username needs a value: --username TEXT"],
    [["--os", "Linux"], '--os must be one of darwin, linux, not "Linux"'],
    [["--disk-size", "08"], '--disk-size must be a whole number, from 0 to 500, not "08"'],
    [["--disk-size", "501"], "from 0 to 500"],
    [["--disk-size", "-1"], "from 0 to 500"],
    [["--disk-size", ""], "from 0 to 500"],
    [["--headless=no"], '--headless must be true or false, not "no"'],
    [["--headless", "false"], 'unexpected argument "false": write --FLAG=false'],
    [["--no-headless"], "unknown flag --no-headless"],
    [["--user", "b"], "unknown flag --user: did you mean --username?"],
    [["--lables=secret"], /^unknown flag --lables: did you mean --labels\?$/],
    [["--prof"], 'unknown flag --prof: see "sample create vm --help"'],
    [["--constructor"], "unknown flag --constructor"],
    [["-x"], "unknown flag -x"],
    [["--u", "b"], "unknown flag --u"],
    [["--allow", 'a"b'], "quotes only around whole items"],
    [["--labels", "a"], '--labels must be KEY=VALUE pairs, not "a"'],
    [["--resources", "a=-1"], "whole amounts"],
    [["--timeout", "5"], "a duration such as 90s"],
    [["--timeout", "1w"], "a duration such as 90s"],
    [["--listen", "localhost"], "[HOST]:PORT"],
    [["--listen", ":65536"], "[HOST]:PORT"],
    [["b"], 'unexpected argument "b": sample create vm NAME [flags]'],
  ])("refuses %j", (argv, message) => {
    expect(() => create(...argv)).toThrow(message);
  });

  it("takes flags before the command's name", () => {
    expect(parse("-u", "vm", "create", "-q", "vm", "007")).toMatchObject({
      args: { name: "007" },
      flags: { username: "vm", quiet: true },
    });
  });

  it("gives the notice of a flag only when it is used", () => {
    expect(create()).toMatchObject({ notices: [] });
    expect(create("--pprof", ":1")).toMatchObject({ notices: ["--pprof has no effect"] });
  });
});

describe("commands", () => {
  it("leaves everything after -- as it is", () => {
    expect(parse("act", "fail", "-", "--", "-h", "", "--", "0x10")).toMatchObject({
      args: { behaviour: "fail", words: ["-", "-h", "", "--", "0x10"] },
    });
  });

  it.each([
    [["craete", "vm", "--labels", "a=b"], 'did you mean "sample create"?'],
    [["create", "vms"], 'unknown command "vms": did you mean "sample create vm"?'],
    [["create", "thing", "--size", "1"], '"thing": did you mean "sample create vm thing"?'],
    [["create", "vm"], "NAME is missing: sample create vm NAME [flags]"],
    [["create", "vm", ""], "NAME is missing"],
    [["act", "fail", "-la"], "put -- before arguments that start with a dash"],
    [["--verison"], "did you mean --version?"],
  ])("refuses %j", (argv, message) => {
    expect(() => parse(...argv)).toThrow(message);
  });

  it.each([
    [[], ["sample"]],
    [["create"], ["sample", "create"]],
    [
      ["-h", "create", "vm"],
      ["sample", "create", "vm"],
    ],
  ])("answers %j with help", (argv, path) => {
    expect(parse(...argv)).toMatchObject({ type: "help", about: { path } });
  });
});
