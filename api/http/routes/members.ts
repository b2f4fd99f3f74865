import { z } from "zod";
import { answers } from "../../club/contract/answers.ts";
import { textSchema } from "../../club/contract/body-kit.ts";
import { forgetMe, nameMe, readMe } from "../../service/members.ts";
import { CLUB, memberRoute, type Route } from "../route.ts";

const path = `${CLUB}/me`;

export const memberRoutes: Route[] = [
  memberRoute(
    { name: "getMe", method: "GET", path, summary: "Read who a member is to the club", answer: answers.me },
    readMe,
  ),
  memberRoute(
    {
      name: "nameMe",
      method: "PATCH",
      path,
      summary: "Name a member who is not a fighter",
      body: z.strictObject({ name: textSchema("name") }),
      answer: answers.me,
    },
    (call) => nameMe(call, call.body.name),
  ),
  memberRoute({ name: "forgetMe", method: "DELETE", path, summary: "Have the club forget a member" }, forgetMe),
];
