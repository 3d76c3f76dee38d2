// `import "srxkit/data/cj"` puts the Chinese and Japanese word list in a bundle.
import data from "../../data/generated/on-demand/cj.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("cj", data);
