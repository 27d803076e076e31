# Leaves out what every object has, and what the compiler adds to every record.
apiRules:
  - exclude:
      uidRegex: ^System\.(Object|ValueType|Enum)\.
      type: Member
  - exclude:
      uidRegex: \.(Equals|GetHashCode|PrintMembers|EqualityContract|Deconstruct|op_Equality|op_Inequality|.Clone.\$)(\(|$)
      type: Member
