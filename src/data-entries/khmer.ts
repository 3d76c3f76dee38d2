// `import "srxkit/data/khmer"` puts the Khmer word list in a bundle.
import data from "../../data/generated/on-demand/khmer.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("khmer", data);
