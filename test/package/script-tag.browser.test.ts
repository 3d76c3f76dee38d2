import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { runInScriptTag } from "../support/script-tag.ts";

test("srxkit/browser requests no other file", async () => {
  const script = `import { Segmenter, SRXDocument, splitSentences } from "/srxkit/dist/browser.js";
    const rules = await SRXDocument.load(new File([new SRXDocument().toXML()], "empty.srx"));
    const flag = new Segmenter().segment("🇳🇴!").containing(1).segment;
    done([splitSentences("Dr. Ng left. We stayed.", "en"), rules.file, flag]);`;
  expect(await runInScriptTag(fileURLToPath(new URL("../..", import.meta.url)), script)).toEqual({
    value: [["Dr. Ng left.", "We stayed."], "empty.srx", "🇳🇴"],
    requests: ["dist/browser.js"],
  });
});

test.each([
  ["script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'", 1],
  ["script-src 'self' 'unsafe-inline'", 0],
])("under the policy %s, it splits with %i WebAssembly instances", async (policy, expectedCount) => {
  const script = `import { splitSentences } from "/srxkit/dist/browser.js";
    let instanceCount = 0;
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(Instance, args) {
        instanceCount++;
        return new Instance(...args);
      },
    });
    done([splitSentences("Dr. Ng left. We stayed.", "en"), instanceCount]);`;
  const { value } = await runInScriptTag(fileURLToPath(new URL("../..", import.meta.url)), script, policy);
  expect(value).toEqual([["Dr. Ng left.", "We stayed."], expectedCount]);
});
