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
    Date,
    Enum,
    List,
    Map,
    Model,
}
