// Pairs of rules, by the verdict for going from the first to the second.
const OWNER = "auth != null && auth.uid === $uid";
const SIGNED_IN = "auth != null";
const ADMIN = "root.child('admins').child(auth.uid).exists()";
const STRING = "newData.isString()";
const NUMBER = "newData.isNumber()";

type Rules = Record<string, unknown>;
type Pair = [name: string, old: Rules, new: Rules];

const user = (rules: Rules) => ({ users: { $uid: rules } });
const owned = (rules: Rules) => user({ ".write": OWNER, ...rules });
const valid = (rule: string | boolean) => ({ ".validate": rule });
const pairOf =
  (wrap: (rule: string) => Rules) =>
  (before: string, after: string): Pair => [`${before}  to  ${after}`, wrap(before), wrap(after)];
const read = pairOf((rule) => user({ ".read": rule }));
const write = pairOf((rule) => user({ ".write": rule }));
const field = pairOf((rule) => owned({ field: valid(rule) }));
const text = (before: string, after: string) =>
  field(
    ...([before, after].map((test) => `${STRING} && ${test.replaceAll("it.", "newData.val().")}`) as [
      string,
      string,
    ]),
  );
const number = (before: string, after: string) =>
  field(
    ...([before, after].map((test) => `${NUMBER} && (${test.replaceAll("it", "newData.val()")})`) as [
      string,
      string,
    ]),
  );

const equivalent: Pair[] = [
  read("auth.token.admin != true", "!(auth.token.admin === true)"),
  read(
    "auth.token.role == 'a' || auth.token.role == 'b'",
    "auth.token.role == 'a' ? true : auth.token.role == 'b'",
  ),
  read(
    "auth != null && data.child('a/b').val() == auth.uid",
    "data.hasChild('a') && auth != null && data.child('a').child('b').val() == auth.uid",
  ),
  read("query.equalTo == 'a'", "query.startAt == 'a' && query.endAt == 'a'"),
  read("query.orderByChild == 'a'", "query.orderByChild == 'a' && !query.orderByKey"),
  read("$uid.length > 0", "true"),
  read("$uid.matches(/^a/)", "$uid.beginsWith('a')"),
  write("newData.parent().child($uid).exists()", "newData.exists()"),
  write("newData.parent().parent().child('open').val() == true", "root.child('open').val() == true"),
  write("newData.val() == null", "!newData.exists()"),
  field("newData.val() > 0 && newData.val() < 5", `${NUMBER} && 5 > newData.val() && 0 < newData.val()`),
  field("newData.parent().hasChild('field')", "true"),
  field(
    "!data.exists() || data.val() == newData.val()",
    "data.exists() ? newData.val() == data.val() : true",
  ),
  text("it.matches(/^(a|b)*$/)", "it.matches(/^(a*b*)*$/)"),
  text("it.matches(/^.{1,5}$/)", "it.length > 0 && it.length < 6"),
  text("!it.contains(' ')", "it.matches(/^[^ ]*$/)"),
  text("it.matches(/^\\w+$/)", "it.matches(/^[a-zA-Z0-9_]+$/)"),
  read(OWNER, "$uid == auth.uid"),
  read(SIGNED_IN, "auth.uid != null"),
  read(SIGNED_IN, "!(auth === null)"),
  read("true", "auth == null || auth != null"),
  read(OWNER, "auth != null ? auth.uid == $uid : false"),
  read(ADMIN, "root.child('admins/' + auth.uid).val() != null"),
  read(ADMIN, "auth != null && root.child('admins').hasChild(auth.uid)"),
  read(ADMIN, "root.hasChild('admins/' + auth.uid)"),
  read(ADMIN, "data.parent().parent().child('admins').hasChildren([auth.uid])"),
  read("data.child('open').val() == true", "root.child('users/' + $uid + '/open').val() === true"),
  read(`${OWNER} || ${ADMIN}`, `${ADMIN} || ${OWNER}`),
  read("auth.token.admin == true", "auth != null && auth.token['admin'] === true"),
  read(
    "auth.token.a == 1 && (auth.token.b == 1 || auth.token.c == 1)",
    "auth.token.a == 1 && auth.token.b == 1 || auth.token.c == 1 && auth.token.a == 1",
  ),
  read("auth.uid == 'ann' || auth.uid == 'ben'", "auth.uid.matches(/^(ann|ben)$/)"),
  read("auth.token.email.endsWith('@example.com')", "auth.token.email.matches(/@example\\.com$/)"),
  read("auth.token.email.endsWith('@example.com')", "auth.token.email.matches(/.*@example[.]com$/)"),
  read("now < 1800000000000", "1800000000000 > now"),
  read("query.limitToFirst <= 10", "!(query.limitToFirst > 10)"),
  read("query.limitToFirst <= 10", "query.limitToFirst < 11"),
  read("query.limitToFirst <= 10", "query.limitToFirst != null && query.limitToFirst <= 10"),
  read(
    "query.orderByChild == 'a' && query.equalTo == auth.uid",
    "auth.uid === query.equalTo && 'a' === query.orderByChild",
  ),
  read("false", "$uid == 1"),
  read("false", "auth.uid == $uid && auth == null"),
  write("!data.exists()", "data.val() == null"),
  write("!data.exists() || !newData.exists()", "!(data.exists() && newData.exists())"),
  write(
    "data.exists() ? auth.uid == $uid : auth != null",
    "auth != null && (!data.exists() || auth.uid == $uid)",
  ),
  write(
    "newData.exists()",
    "newData.hasChildren() || newData.isString() || newData.isNumber() || newData.isBoolean()",
  ),
  field("newData.isBoolean()", "newData.val() === true || newData.val() === false"),
  field(STRING, `!newData.exists() || ${STRING}`),
  field(STRING, `newData.exists() && ${STRING}`),
  field("true", "newData.exists()"),
  field("newData.val() == auth.uid", "newData.isString() && newData.val() == $uid"),
  field("newData.val() == now", `${NUMBER} && newData.val() >= now && newData.val() <= now`),
  field("newData.hasChildren(['a', 'b'])", "newData.hasChild('b') && newData.child('a').exists()"),
  field("newData.child('a').isString()", "newData.hasChildren(['a']) && newData.child('a').isString()"),
  field(`${STRING} && newData.val().length < 10`, "newData.val().length <= 9"),
  field("newData.val() == 'a' || newData.val() == 'b'", "newData.val().matches(/^[ab]$/)"),
  text("it.length > 0", "newData.val() != ''"),
  text("it.length > 0", "it.length >= 1"),
  text("it.matches(/^[0-9]+$/)", "it.matches(/^\\d\\d*$/)"),
  text("it.matches(/^[a-z]+$/i)", "it.matches(/^[A-Z]+$/i)"),
  text("it.matches(/^[a-f]+$/i)", "it.matches(/^[a-fA-F]+$/)"),
  text("it.matches(/^[a-z]{3,8}$/)", "it.matches(/^[a-z]+$/) && it.length >= 3 && it.length <= 8"),
  text("it.beginsWith('https://')", "it.matches(/^https:\\/\\//)"),
  text("it.contains('@')", "it.matches(/@/)"),
  text("it.beginsWith('ab')", "it.beginsWith('ab') && it.length > 1 && it.contains('b')"),
  number("it >= 0 && it <= 5", "!(it < 0 || it > 5)"),
  number("it > 5", "it > 3 && it > 5"),
  number("it == data.val() + 1", "it - 1 == data.val()"),
  number("it <= now + 60 * 1000", "it - 60000 <= now"),
  number("it % 1 == 0", "0 === it % 1"),
  number("it * 2 <= 10", "it <= 5"),
  ["a boolean as a string", { ".read": true }, { ".read": "true" }],
  ["denials spelt out", {}, { ".read": false, ".write": false, a: { ".write": "false" } }],
  ["an index", user({ ".read": true }), user({ ".read": true, ".indexOn": ["age"] })],
  [
    "wildcards that swap names",
    { $a: { $b: { ".read": "$a == auth.uid" } } },
    { $b: { $a: { ".read": "$b == auth.uid" } } },
  ],
  ["a denial under a grant", owned({}), owned({ role: { ".write": false } })],
  [
    "a stricter grant under a grant",
    { ".read": SIGNED_IN },
    { ".read": SIGNED_IN, ...user({ ".read": OWNER }) },
  ],
  [
    "a key split from its wildcard",
    { $k: { ".read": SIGNED_IN } },
    { a: { ".read": SIGNED_IN }, $k: { ".read": SIGNED_IN } },
  ],
  [
    "keys merged into a wildcard",
    { a: { ".write": true }, b: { ".write": true } },
    { $k: { ".write": "$k == 'a' || $k == 'b'" } },
  ],
  ["an exception as a key", { $k: { ".read": "$k != 'secret'" } }, { secret: {}, $k: { ".read": true } }],
  [
    "a split that fills in the wildcard",
    user({ ".read": OWNER }),
    { users: { ann: { ".read": "auth.uid == 'ann'" }, $id: { ".read": "auth.uid == $id" } } },
  ],
  [
    "an alternative that a parent grants",
    { ".read": ADMIN, ...user({ ".read": `${OWNER} || ${ADMIN}` }) },
    { ".read": ADMIN, ...user({ ".read": OWNER }) },
  ],
  ["a .validate where nobody writes", user({ ".read": true }), user({ ".read": true, ...valid(false) })],
  [
    "a .validate where there are only deletes",
    user({ ".write": "!newData.exists()" }),
    user({ ".write": "!newData.exists()", ...valid(STRING) }),
  ],
  [
    "a grant that no .validate lets matter",
    user({}),
    user({ ".write": "newData.exists()", ...valid(false) }),
  ],
  [
    "a check moved from .validate to .write",
    owned(valid(STRING)),
    user({ ".write": `${OWNER} && (!newData.exists() || ${STRING})` }),
  ],
  [
    "a check that the parent makes",
    owned({ ...valid("newData.child('a').isString()"), a: valid(STRING) }),
    owned(valid("newData.child('a').isString()")),
  ],
  [
    "a closed schema by the key's name",
    owned({ a: valid(true), $other: valid(false) }),
    owned({ $key: valid("$key == 'a'") }),
  ],
  [
    "fields merged into a wildcard",
    owned({ a: valid(STRING), b: valid(STRING), $other: valid(false) }),
    owned({ $key: valid(`$key.matches(/^(a|b)$/) && ${STRING}`) }),
  ],
  [
    "a .validate under one that refuses all",
    owned({ a: { ...valid(false), b: valid(STRING) } }),
    owned({ a: valid(false) }),
  ],
  [
    "children of a string",
    owned({ a: valid(STRING) }),
    owned({ a: { ...valid(STRING), $other: valid(false) } }),
  ],
];

const wider: Pair[] = [
  read("false", "data.child('members').val().contains(auth.uid)"),
  read(OWNER, SIGNED_IN),
  read(SIGNED_IN, "true"),
  read(OWNER, `${OWNER} || ${ADMIN}`),
  read("auth != null && data.child('by').val() == auth.uid", "data.child('by').val() == auth.uid"),
  read(`${ADMIN} || data.child('open').val() == true`, `data.child('open').val() == true || ${ADMIN}`),
  read("root.child('admins').child(auth.uid).val() == true", ADMIN),
  read("auth.token.admin == true", "auth.token.admin != null"),
  read("auth.token.role == 'admin'", "auth.token.role != 'guest'"),
  read("auth != null && auth.provider != 'anonymous'", SIGNED_IN),
  read(
    "auth.token.email_verified == true && auth.token.email == 'a@example.com'",
    "auth.token.email == 'a@example.com'",
  ),
  read("auth.token.email.endsWith('@example.com')", "auth.token.email.endsWith('example.com')"),
  read("auth.token.email.endsWith('@example.com')", "auth.token.email.contains('@example.com')"),
  read("auth.token.email.matches(/@example\\.com$/)", "auth.token.email.matches(/@example.com$/)"),
  read("auth.uid == $uid", "$uid.contains(auth.uid)"),
  read("auth.uid == $uid", "$uid.beginsWith(auth.uid)"),
  read("auth.uid == $uid", "auth.uid.toLowerCase() == $uid.toLowerCase()"),
  read("now < 1800000000000", "now < 1900000000000"),
  read("data.child('until').val() > now", "data.child('until').val() >= now"),
  read("query.limitToFirst <= 10", "query.limitToFirst <= 11"),
  read("query.limitToFirst <= 10", "query.limitToFirst == null || query.limitToFirst <= 10"),
  read("query.orderByKey && query.limitToFirst <= 10", "query.limitToFirst <= 10"),
  read("query.orderByChild == 'by' && query.equalTo == auth.uid", "query.orderByChild == 'by'"),
  read("auth != null && query.equalTo == auth.uid", "auth != null && query.startAt == auth.uid"),
  write(`${OWNER} && newData.exists()`, OWNER),
  write(`${OWNER} && !data.exists()`, `${OWNER} && (!data.exists() || !newData.exists())`),
  write("false", "!newData.exists()"),
  field(STRING, `${STRING} || ${NUMBER}`),
  field("newData.hasChildren(['a', 'b'])", "newData.hasChildren(['a'])"),
  field("newData.hasChildren(['a'])", "newData.hasChildren()"),
  field("newData.val() == now", "newData.val() <= now"),
  field("!data.exists()", "!data.exists() || newData.val() == data.val()"),
  field("root.child('rooms').child(newData.val()).exists()", STRING),
  text("it.length < 100", "it.length <= 100"),
  text("it.length <= 10000", "it.length <= 100000"),
  text("it.matches(/^[a-z]+$/)", "it.matches(/^[a-z]*$/)"),
  text("it.matches(/^[a-z]+$/)", "it.matches(/^[a-z]+/)"),
  text("it.matches(/^[a-z]+$/)", "it.matches(/^[a-z]+$/i)"),
  text("it.matches(/^[a-z0-9]{3,20}$/)", "it.matches(/^[a-z0-9_]{3,30}$/)"),
  text("it.matches(/^(red|green)$/)", "it.matches(/^(red|green|blue)$/)"),
  text("it.matches(/^[^@]+@[^@]+\\.[a-z]{2,4}$/)", "it.contains('@')"),
  text("it.beginsWith('https://')", "it.beginsWith('http')"),
  text("!it.contains('<')", "!it.contains('<script')"),
  text("newData.val() == 'a'", "it.toLowerCase() == 'a'"),
  number("it <= 9", "it < 10"),
  number("it > 0", "it >= 0"),
  number("it % 1 == 0 && it > 0", "it > 0"),
  number("it == data.val() + 1", "it > data.val()"),
  number("it == data.val() + 1", "it == data.val() + 1 || it == data.val() - 1"),
  number("it > data.val() + 5000", "it > data.val() + 1000"),
  ["a read moved up", { posts: { $id: { ".read": true } } }, { posts: { ".read": true } }],
  ["a write moved up", { posts: { $id: { ".write": SIGNED_IN } } }, { posts: { ".write": SIGNED_IN } }],
  [
    "writes of fields moved to the entry",
    user({ a: { ".write": OWNER }, $other: { ".write": OWNER } }),
    owned({}),
  ],
  ["a key turned into a wildcard", { a: { ".read": true } }, { $k: { ".read": true } }],
  ["a key that no longer hides the wildcard", { a: {}, $k: { ".read": true } }, { $k: { ".read": true } }],
  [
    "a key that hides the wildcard's .validate",
    owned({ $other: valid(false) }),
    owned({ a: {}, $other: valid(false) }),
  ],
  ["a grant under a denial", { ".read": false }, { ".read": false, a: { ".read": true } }],
  [
    "a check moved from .write to .validate, which deletes skip",
    user({ ".write": OWNER }),
    user({ ".write": SIGNED_IN, ...valid("auth.uid == $uid") }),
  ],
  ["a grant whose .validate stops all but deletes", user({}), user({ ".write": true, ...valid(false) })],
  [
    "a check moved to the field, which may be left out",
    owned(valid("newData.child('a').isString()")),
    owned({ a: valid(STRING) }),
  ],
  [
    "an optional check moved to the field, which a sibling's write skips",
    owned(valid("!newData.hasChild('a') || newData.child('a').isString()")),
    owned({ a: valid(STRING) }),
  ],
  [
    "a .validate dropped above the grant",
    { users: { ...valid("root.child('open').val() == true"), $uid: { ".write": OWNER } } },
    owned({}),
  ],
  ["a .validate dropped deep down", owned({ a: { $b: { $c: valid(STRING) } } }), owned({})],
  [
    "a .validate that only a sibling's absence reaches",
    owned({ ...valid("newData.hasChildren(['a', 'b'])"), a: valid(false), b: valid(STRING) }),
    owned({ ...valid("newData.hasChildren(['a', 'b'])"), a: valid(false) }),
  ],
];

const mixed: Pair[] = [
  read("auth.token.admin == true", "auth.token.admin == 'true'"),
  read("query.orderByKey", "query.orderByValue"),
  write("newData.val() > data.val()", "newData.val() < data.val()"),
  read("auth.token.staff == true", "auth.token.audit == true"),
  read(OWNER, ADMIN),
  read("auth == null", SIGNED_IN),
  read("auth.uid == 'ann'", "auth.uid == 'ben'"),
  read(ADMIN, ADMIN.replace("admins", "admin")),
  read("query.limitToFirst <= 10", "query.limitToLast <= 10"),
  read(
    "query.limitToFirst <= 10 || query.limitToLast <= 10",
    "query.limitToLast <= 10 || query.limitToFirst <= 10",
  ),
  read("query.orderByChild == 'a'", "query.orderByChild == 'b'"),
  write("data.child('by').val() == auth.uid", "newData.child('by').val() == auth.uid"),
  write("!data.exists()", "!newData.exists()"),
  write("root.child('users/' + $uid).exists()", "newData.exists()"),
  field(STRING, NUMBER),
  text("it.matches(/^[a-z]+$/)", "it.matches(/^[a-y0-9]+$/)"),
  text("it.beginsWith('a')", "it.endsWith('a')"),
  number("it >= 0 && it <= 10", "it >= 1 && it <= 11"),
  ["a renamed key", { a: { ".read": true } }, { b: { ".read": true } }],
  [
    "the other wildcard",
    { $a: { $b: { ".write": "$a == auth.uid" } } },
    { $a: { $b: { ".write": "$b == auth.uid" } } },
  ],
  [
    "wider reads and narrower writes",
    user({ ".read": OWNER, ".write": SIGNED_IN }),
    user({ ".read": SIGNED_IN, ".write": OWNER }),
  ],
  [
    "a renamed field",
    owned({ a: valid(STRING), $other: valid(false) }),
    owned({ b: valid(STRING), $other: valid(false) }),
  ],
  [
    "a rule about data, moved down",
    { a: { ".write": "!data.exists()" } },
    { a: { $b: { ".write": "!data.exists()" } } },
  ],
];

export const PAIRS = { equivalent, wider, mixed };
