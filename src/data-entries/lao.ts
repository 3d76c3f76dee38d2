// `import "srxkit/data/lao"` puts the Lao word list in a bundle.
import data from "../../data/generated/on-demand/lao.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("lao", data);
