/** Legal for the server but not for JSON, with one slip (`isStrng`) and one unfinished name (`isNum`). */
export const SAMPLE = `{
  // Each user has one profile. 每位用户一份资料 🙂
  "rules": {
    "profiles": {
      "$uid": {
        /* Only its owner may change it. */
        ".write": "auth != null &&
                   auth.uid === $uid",
        "name": {
          ".validate": "newData.exists() &&
                        newData.isStrng()"
        },
        "age": { ".validate": "newData.isNum && true" }
      }
    }
  }
}
`;
