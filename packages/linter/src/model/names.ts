// What keys are commonly called. A name only ever chooses between warning and info, or which request to
// try. The solver proves the rest.

/** Whether a key holds one of these words, or its plural. `postalCode` does not hold `post`. */
function vocabulary(words: string): (key: string) => boolean {
  const known = new Set(words.split(/\s+/).flatMap((word) => [word, `${word}s`, `${word}es`]));
  return (key) =>
    (key.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).some((word) => known.has(word.toLowerCase()));
}

export const namesRank = vocabulary(
  `admin administrator superadmin isadmin superuser mod moderator role staff owner manager editor rank
   permission privilege access approved verified premium paid pro vip plan tier subscription`,
);

export const namesBan = vocabulary(
  "ban banned blocked blocklist blacklist blacklisted suspended suspension muted disabled locked restricted barred kicked",
);

/** A list that users are meant to put themselves on. */
export const namesOpenList = vocabulary(
  `user profile people account customer player seat spectator viewer visitor presence online connection
   session status lobby public open follower following like`,
);

/** A field that users are meant to set for themselves. */
export const namesOwnChoice = vocabulary(
  `terms tos accepted agreed consent consented onboarded onboarding complete completed setup tutorial
   name nickname avatar photo bio setting preference pref opt online`,
);

export const namesShownData = vocabulary(
  `public open shared published leaderboard score highscore scoreboard rank ranking presence online status
   typing like starred favorite favourite vote rating review follow follower following player post comment avatar image seller shop`,
);

export const namesPrivateData = vocabulary(
  `private secret password token email phone address ssn medical health payment billing invoice order
   inbox diary diaries salary salaries`,
);

export const namesUser = vocabulary("uid user userid member player");

/** A user's record that many apps show to all, so long as nothing in it is private. */
export const namesProfile = vocabulary("profile people");

export const namesOwner = vocabulary("owner author creator created host");

export function namesOwnerId(key: string): boolean {
  return /^(?:(?:owner|author|creator|host|sender|user)_?(?:u?id)?|uid|created_?by)$/i.test(key);
}

/** A user who is named in a record that is not theirs, such as the last to act on it. */
export const namesPasserBy = vocabulary(
  `updated updater modified modifier edited editor last latest changed current turn other
   bidder highest winner leader guest opponent`,
);

export const namesSecret = vocabulary(
  "secret password passcode pass pin code token key invite invitation ticket voucher",
);

/** Narrower than `namesSecret`, since most wildcards that are called a key or a code are no secret. */
export function namesSecretKey(key: string): boolean {
  return /secret|token|(?:sync|share|access|invite)_?(?:key|code)/i.test(key);
}

export const namesClock = vocabulary("at time timestamp ts date updated modified version revision rev");

/** A node that holds one number, or nothing worth keeping. */
export const namesScratch = vocabulary("count counter demo dev qa debug sandbox scratch tmp temp test");
