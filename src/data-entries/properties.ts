// `import "srxkit/data/properties"` puts the rare character properties in a bundle.
import data from "../../data/generated/on-demand/properties.json" with { type: "json" };
import { provideData } from "../platform/data.ts";

provideData("properties", data);
