// `import "srxkit/data/burmese"` puts the Burmese word list in a bundle.
import data from "../../data/generated/on-demand/burmese.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("burmese", data);
