namespace DisEmulator.Contract;

internal enum TypeKind
{
    Any,
    String,
    Int,
    Long,
    Number,
    Boolean,
    Timestamp,
    Enum,
    List,
    Map,
    Model,
}
