// `import "srxkit/data/names"` puts the character names in a bundle.
import data from "../../data/generated/on-demand/names.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("names", data);
