// `import "srxkit/data/thai"` puts the Thai word list in a bundle.
import data from "../../data/generated/on-demand/thai.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("thai", data);
