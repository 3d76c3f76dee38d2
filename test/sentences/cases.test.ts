import { describeCases } from "../support/cases.ts";

describeCases(new URL("cases", import.meta.url));
