// JSX in MDX. A lower-case name is an HTML element, and any other a component, whose rendering is unknown.
import { findTranslatable, findTranslatableProperties } from "./attributes.ts";
import { type Elements, isCodeBlockElement } from "./elements.ts";
import { getAttributeTexts, setScopeAttribute } from "./html.ts";
import type { Inline, JsxTag } from "./markdown-nodes.ts";
import type { Tag } from "./open-elements.ts";
import { WORD_SUBSTITUTE } from "./placeholders.ts";
import type { BlockWriter } from "./writer.ts";

const HTML_NAME = /^[a-z][a-z\d]*$/;
const STRING_SPACE = /^\{\s*(["'`]) +\1\s*\}$/;

/** A component on its own lines is a block-level element, and one inside a paragraph acts as a custom element does. */
export function writeJsxTag(
  writer: BlockWriter,
  elements: Elements,
  { start, end, tag: jsx }: Inline,
  isFlow: boolean,
): void {
  const { name, isClosing, selfClosing, attributes } = jsx as JsxTag;
  const isHtml = HTML_NAME.test(name);
  const tag: Tag = { name: isHtml ? name : `jsx-${name}`, start, end, selfClosing, isBlock: isFlow && !isHtml };
  if (isClosing) {
    elements.closeTag(tag);
    return;
  }
  // A component's `lang` is as often a programming language.
  if (isHtml)
    for (const attribute of attributes)
      setScopeAttribute(tag, attribute.name, writer.input.slice(attribute.start, attribute.end));
  const translatable = isHtml
    ? findTranslatable(name, attributes, writer.input)
    : findTranslatableProperties(attributes);
  tag.texts = getAttributeTexts(writer, tag, translatable);
  elements.openTag(tag);
  if (selfClosing && isCodeBlockElement(name)) elements.closeTag({ ...tag, start: end });
}

/** An expression in a sentence is a word, unless it is a comment or `{" "}`. */
export function writeExpression(writer: BlockWriter, { start, end }: Inline): void {
  const source = writer.input.slice(start, end);
  if (source.startsWith("<!--") || /^\{\s*\/\*/.test(source)) writer.writeMark(start, end);
  else if (STRING_SPACE.test(source)) writer.writeAtom(start, end, " ");
  else writer.writeAtom(start, end, WORD_SUBSTITUTE, source);
}
