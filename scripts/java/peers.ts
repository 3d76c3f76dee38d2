// Runs the small Java programs in this directory, which drive the peers for the benchmarks and the conformance run.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const JAR_DIRECTORY = process.env.SRXKIT_JARS ?? "/usr/share/java";
const JARS: Record<string, string[]> = {
  "default-jdk-headless": [],
  "libsegment-java": ["segment.jar", "commons-logging.jar", "jaxb-api.jar", "jaxb-runtime.jar", "javax.activation.jar"],
  "libicu4j-java": ["icu4j.jar"],
  omegat: ["../omegat/OmegaT.jar"],
};

/** How to install a peer, or undefined if it is ready. `peer` is the name of its Debian package. */
export function describeMissingPeer(peer: string): string | undefined {
  if (JARS[peer].every((jar) => existsSync(join(JAR_DIRECTORY, jar))) && spawnSync("javac", ["-version"]).status === 0)
    return undefined;
  return `${peer} is missing (apt-get install ${[...new Set(["default-jdk-headless", peer])].join(" ")})`;
}

/** The standard output of a program in this directory, run from its source with the peer on the class path. */
export function runWithPeer(peer: string, program: string, args: string[], input?: string): string {
  const source = fileURLToPath(new URL(program, import.meta.url));
  const classPath = JARS[peer].map((jar) => join(JAR_DIRECTORY, jar)).join(delimiter);
  return execFileSync("java", ["-Dfile.encoding=UTF-8", "-cp", classPath, source, ...args], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: ["pipe", "pipe", "pipe"],
  });
}
