// `srxkit lint` on large real rule files, beside a process that only loads the same file.
import { CLI, getDataPath, measureCpuTimes, printTable } from "../measure.ts";

const rows = ["languagetool.srx", "omegat.srx"].map((name) => {
  const rules = getDataPath(`srx/rules/${name}`);
  const [lint, load] = measureCpuTimes(
    [
      [process.execPath, CLI, "lint", rules],
      [process.execPath, CLI, "split", "--rules", rules],
    ],
    { rounds: 1, statuses: [0, 1] },
  );
  return [name, lint, load, lint.median / load.median];
});
printTable("A fresh process, in CPU milliseconds", ["Rules", "`srxkit lint`", "Loading alone", "Ratio"], rows);
