import * as fc from "fast-check";
import { Fragment } from "../../src/fragment/index.ts";

const TEXTS = [
  "One.",
  "two",
  " ",
  ". ",
  "Three. Four",
  "\n",
  "\r",
  "a<b&c",
  "]]",
  ">",
  "\x01",
  "\uE101",
  "\uE110",
  "東。",
];

const steps = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...TEXTS) },
    { weight: 3, arbitrary: fc.record({ act: fc.constantFrom("code", "ph", "marker", "close"), seed: fc.nat(99) }) },
  ),
  { maxLength: 24, size: "max" },
);

/** Fragments whose codes and markers overlap freely. Every marker closes, and a code may stay open. */
export const fragments = steps.map((list) => {
  const fragment = new Fragment();
  const open = [];
  const close = (position) => {
    const [tag] = open.splice(position, 1);
    if (tag.id.startsWith("m")) fragment.closeMarkerSpan(tag.id);
    else fragment.closeCodeSpan(tag.id).disp = "]";
  };
  for (const [index, step] of list.entries()) {
    if (typeof step === "string") fragment.append(step);
    else if (step.act === "ph") fragment.appendCode(`p${index}`);
    else if (step.act === "close") open.length > 0 && close(step.seed % open.length);
    else if (step.act === "code") {
      const hints = [{}, { canOverlap: true }, { type: "fmt", disp: "[" }, { dir: "rtl" }, { canDelete: false }];
      open.push(Object.assign(fragment.openCodeSpan(`c${index}`), hints[step.seed % hints.length]));
    } else {
      const translate = [undefined, undefined, false, true][step.seed % 4];
      open.push(Object.assign(fragment.openMarkerSpan(`m${index}`), { translate }));
    }
  }
  for (let position = open.length; position-- > 0;)
    if (position % 3 !== 2 || open[position].id.startsWith("m")) close(position);
  return fragment;
});
