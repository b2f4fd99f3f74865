import { z } from "zod";
import type { Message } from "./message.ts";

export const messageSchema: z.ZodType<Message> = z
  .object({
    key: z
      .string()
      .nullable()
      .describe(
        "A key into the catalogue in locales/. Keys may change between releases, so a program should use `code`.",
      ),
    values: z.record(z.string(), z.any()).optional(),
    english: z.string().optional().describe("The sentence itself, where there is no key"),
  })
  .meta({ id: "Message" });
