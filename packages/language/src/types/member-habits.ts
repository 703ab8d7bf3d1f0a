/** Other spellings of a member that mean exactly the same. */
export const SYNONYMS = new Map([
  ["includes", "contains"],
  ["startsWith", "beginsWith"],
  ["beginsWith", "startsWith"],
  ["match", "matches"],
  ["replaceAll", "replace"],
  ["lower", "toLowerCase"],
  ["upper", "toUpperCase"],
  ["isBool", "isBoolean"],
  ["getValue", "val"],
  ["exist", "exists"],
]);

/** What people reach for, from JavaScript and the client SDKs, that rules do not have. */
export const MISSING: readonly (readonly [names: RegExp, help: string])[] = [
  [
    /^(?:(?:get)?(?:num|count)(?:Of)?Children|(?:get)?child(?:ren)?Count|count|size|keys|children)$/i,
    "Rules cannot count or list children. Limit the keys with a rule on the wildcard, such as $i.matches(/^[0-9]$/), or keep a counter.",
  ],
  [
    /^is(?:Array|List|Object|Map)$/,
    "Lists and objects are both nodes with children: write hasChildren(), and validate the entries under a $wildcard.",
  ],
  [/^isNull$/, "Null is never stored. Test the snapshot, as in !newData.exists()."],
  [/^isEmpty$/, "For no data, write !newData.exists(). For empty text, write newData.val() === ''."],
  [/^is(?:Email|Url|URL|Uuid|UUID)$/, "Write isString(), and test val().matches() with a pattern."],
  [/^is(?:Authenticated|SignedIn|LoggedIn)$/, "A signed-in user is auth !== null."],
  [
    /^(?:orderBy\w+|equalTo|limitTo\w+|where|find|filter|some|every|forEach|map)$/,
    "Rules cannot search or loop. Store the fact under a key that a rule can name, as in members/<uid>, and test it with hasChild(auth.uid).",
  ],
  [/^(?:has|hasKey|hasOwnProperty|containsKey)$/, "To test for a key, write hasChild() on the snapshot."],
  [/^(?:get|ref|doc|collection)$/, "Go to a path with child('a/b'), and take its value with val()."],
  [/^(?:getTime|toMillis)$/, "Times are numbers of milliseconds already. Remove the call."],
  [/^is(?:Int|Integer)$/, "Write isNumber(), and test that val() % 1 === 0."],
  [/^is(?:Date|Timestamp|Float|Double)$/, "Write isNumber(). Times are stored as milliseconds."],
  [
    /^(?:hasOnly\w*|hasAll|hasAny)$/,
    'Require keys with hasChildren([…]), and forbid the rest with "$other": { ".validate": false }.',
  ],
  [/^(?:key|getKey|name)$/, "A node's key is the $wildcard in its path."],
  [/^(?:toString|toFixed)$/, "To turn a number into text, write x + ''."],
  [/^(?:indexOf|search)$/, "Write contains(), or matches() with a pattern."],
  [
    /^(?:trim|split|substring|substr|slice|charAt)$/,
    "Rules cannot take a string apart. Test it whole with matches(), contains() or endsWith().",
  ],
  [/^test$/, "Write text.matches(/pattern/)."],
  [/^(?:equals|isEqual)$/, "Compare values with ===."],
];
