// The sample, above the two tabs that show it split.
import type { MarkupFormat } from "../../markup/formats.ts";
import { listLanguages } from "../../sentences/languages.ts";
import { changeFile, changeSample } from "../model/draft.ts";
import { getSampleLanguage } from "../model/language.ts";
import { readSample } from "../model/sample.ts";
import type { Workbench } from "../model/workbench.ts";
import { createBoundariesPanel } from "./boundaries-panel.ts";
import { createButton, createField, createTextArea, createTextInput, setValue } from "./controls.ts";
import { createElement, skipIfUnchanged, type View } from "./dom.ts";
import { bindShortcuts } from "./keys.ts";
import { createSegmentsPanel } from "./segments-panel.ts";
import { createTabs } from "./tabs.ts";

const FORMATS = { "": "Text", html: "HTML", markdown: "Markdown", mdx: "MDX, read as Markdown", message: "Message" };

const renderLanguageOptions = (): HTMLOptionElement[] =>
  listLanguages().map(({ code, name, nativeName }) => new Option([...new Set([name, nativeName])].join(", "), code));

export function createSamplePane(bench: Workbench): View {
  let activeTab: "segments" | "boundaries" = "segments";
  const text = createTextArea((value) => bench.edit(changeSample({ text: value }), "sample"), {
    id: "sample",
    rows: 5,
    "aria-describedby": "sample-hint",
  });
  // "This group only" would ignore the new language.
  const changeLanguage = (value: string): void =>
    bench.edit(changeSample({ language: value, useMappedRules: true }), "language");
  const language = createTextInput(changeLanguage, {
    class: "language",
    placeholder: "de or German",
    list: "languages",
  });
  const languageList = createElement("datalist", { id: "languages" });
  // The names load a locale each, so the list is filled only when it is needed.
  language.addEventListener("focus", () => languageList.append(...renderLanguageOptions()), { once: true });
  const useFileSample = createButton(
    "Use the file's sample",
    () => {
      const { text, language } = bench.fileSample;
      bench.edit((draft) => changeSample({ text, language })({ ...draft, markup: undefined }));
    },
    "link",
  );
  const format = createElement(
    "select",
    {},
    ...Object.entries(FORMATS).map(([value, label]) => new Option(label, value)),
  );
  format.addEventListener("change", () =>
    bench.edit(changeFile({ markup: (format.value as MarkupFormat) || undefined })),
  );
  bindShortcuts(text, {
    "Ctrl+Enter"() {
      const textBeforeCaret = text.value.slice(0, text.selectionStart);
      bench.selectNear(bench.draft.markup ? textBeforeCaret.length : readSample(textBeforeCaret).codedText.length);
      document.querySelector<HTMLElement>(".offer select")?.focus();
    },
  });
  const hint = createElement("span", { id: "sample-hint", class: "muted grow hint" });
  const results = createTabs(
    "Results",
    [
      { name: "segments", label: "Segments", view: createSegmentsPanel(bench) },
      { name: "boundaries", label: "Boundaries", view: createBoundariesPanel(bench) },
    ],
    () => activeTab,
    (name) => {
      activeTab = name;
      results.update();
    },
  );
  const head = createElement(
    "div",
    { class: "bar" },
    createElement("h2", { class: "grow" }, createElement("label", { for: text.id }, "Sample")),
    createField("Read as", format, "inline"),
    createField("Language", language, "inline"),
    languageList,
  );
  const footer = createElement("div", { class: "bar sample-footer" }, hint, useFileSample);
  const showText = skipIfUnchanged((value: string) => setValue(text, value));

  return {
    element: createElement(
      "section",
      { class: "pane sample", "aria-label": "Trial" },
      head,
      text,
      footer,
      results.element,
    ),
    update() {
      const { sample, markup } = bench.draft;
      format.value = markup ?? "";
      hint.textContent = markup ? "" : "Write inline codes as <b>, </b> and <br/>.";
      showText(sample.text);
      setValue(language, sample.language);
      text.lang = getSampleLanguage(bench.draft);
      useFileSample.hidden = ["", sample.text].includes(bench.fileSample.text);
      results.update();
    },
  };
}
