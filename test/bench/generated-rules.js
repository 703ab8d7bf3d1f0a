// Rules files for the benchmark. Every collection has names and bounds of its own, so that no cache flatters them.

const role = (name) => `root.child('members').child(auth.uid).child('role').val() === '${name}'`;
const text = (most) => ({ ".validate": `newData.isString() && newData.val().length <= ${most}` });

const COLLECTIONS = [
  (n) => ({
    $uid: {
      ".read": "auth != null && auth.uid === $uid",
      ".write": `auth != null && (auth.uid === $uid || ${role(`admin${n}`)})`,
      [`name${n}`]: text(40 + n),
      [`age${n}`]: { ".validate": `newData.isNumber() && newData.val() >= 0 && newData.val() < ${120 + n}` },
    },
  }),
  (n) => ({
    ".read": "auth != null",
    ".indexOn": [`at${n}`],
    $id: {
      ".write": `auth != null && (!data.exists() || data.child('owner${n}').val() === auth.uid)`,
      ".validate": `newData.hasChildren(['owner${n}', 'at${n}'])`,
      [`owner${n}`]: { ".validate": "newData.val() === auth.uid" },
      [`at${n}`]: { ".validate": "newData.isNumber() && newData.val() <= now" },
      [`slug${n}`]: { ".validate": `newData.isString() && newData.val().matches(/^[a-z-]{1,${20 + n}}$/)` },
      $other: { ".validate": false },
    },
  }),
  (n) => ({
    $room: {
      ".read": `auth != null && data.child('guests${n}/' + auth.uid).exists()`,
      ".write": `auth != null && (${role(`host${n}`)} || ${role(`admin${n}`)})`,
      [`topic${n}`]: text(200 + n),
    },
  }),
  // A mistake, so that there are findings to prove and to print.
  (n) => ({
    ".write": "auth != null",
    $uid: { ".write": "auth != null && auth.uid === $uid", [`note${n}`]: text(n) },
  }),
];

const longRule = (n) => {
  const grants = Array.from({ length: 20 }, (_, i) => {
    return `(${role(`role${i}`)} && root.child('grants').child(auth.uid).child('area${n}').child('right${i}').val() === true)`;
  });
  return {
    $id: { ".write": `auth != null && (${grants.join(" || ")})`, ".validate": "newData.hasChildren()" },
  };
};

/** Four collections make 2 KB. Each long rule adds 3 KB. */
export function generatedRules({ collections, longRules = 0, first = 0 }) {
  const numbered = (count, make) => Array.from({ length: count }, (_, i) => make(first + i));
  const rules = Object.fromEntries([
    ...numbered(collections, (n) => [`things${n}`, COLLECTIONS[n % COLLECTIONS.length](n)]),
    ...numbered(longRules, (n) => [`area${n}`, longRule(n)]),
  ]);
  return JSON.stringify({ rules }, null, 2);
}
