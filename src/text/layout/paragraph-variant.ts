// Where white space is not significant, as in HTML or indented XLIFF, line ends say nothing about headings. A caller there
// may be handed any segmenter, so one with `lineBreaks: "auto"` registers its counterpart with `"paragraph"`.

const variantFactories = new WeakMap<object, () => object>();

/** Registers and returns `segmenter`. `createVariant` is called at most once. */
export function withParagraphVariant<Segmenter extends object>(
  segmenter: Segmenter,
  createVariant: () => Segmenter,
): Segmenter {
  let variant: Segmenter | undefined;
  variantFactories.set(segmenter, () => {
    variant ??= createVariant();
    return variant;
  });
  return segmenter;
}

/** Returns a segmenter with the rules and options of `segmenter`, for which the layout of lines decides nothing. */
export function getParagraphVariant<Segmenter extends object>(segmenter: Segmenter): Segmenter {
  return (variantFactories.get(segmenter)?.() as Segmenter | undefined) ?? segmenter;
}
