<!--
  Apache's Avro library reads schemas with Newtonsoft.Json, which would bring XML, DataSet and "dynamic" into the native binary.
  A schema is plain JSON and needs none of them. The SDK tests read and write Avro with that binary.
-->
<linker>
  <assembly fullname="Newtonsoft.Json">
    <type fullname="Newtonsoft.Json.Converters.XmlNodeConverter">
      <method signature="System.Boolean CanConvert(System.Type)" body="stub" value="false" />
      <method signature="System.Void WriteJson(Newtonsoft.Json.JsonWriter,System.Object,Newtonsoft.Json.JsonSerializer)" body="remove" />
      <method signature="System.Object ReadJson(Newtonsoft.Json.JsonReader,System.Type,System.Object,Newtonsoft.Json.JsonSerializer)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Converters.DataSetConverter">
      <method signature="System.Boolean CanConvert(System.Type)" body="stub" value="false" />
      <method signature="System.Void WriteJson(Newtonsoft.Json.JsonWriter,System.Object,Newtonsoft.Json.JsonSerializer)" body="remove" />
      <method signature="System.Object ReadJson(Newtonsoft.Json.JsonReader,System.Type,System.Object,Newtonsoft.Json.JsonSerializer)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Converters.DataTableConverter">
      <method signature="System.Boolean CanConvert(System.Type)" body="stub" value="false" />
      <method signature="System.Void WriteJson(Newtonsoft.Json.JsonWriter,System.Object,Newtonsoft.Json.JsonSerializer)" body="remove" />
      <method signature="System.Object ReadJson(Newtonsoft.Json.JsonReader,System.Type,System.Object,Newtonsoft.Json.JsonSerializer)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Linq.JToken">
      <method signature="System.Dynamic.DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Linq.JObject">
      <method signature="System.Dynamic.DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Linq.JValue">
      <method signature="System.Dynamic.DynamicMetaObject GetMetaObject(System.Linq.Expressions.Expression)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Serialization.DefaultContractResolver">
      <method signature="Newtonsoft.Json.Serialization.JsonDynamicContract CreateDynamicContract(System.Type)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Serialization.JsonDynamicContract">
      <method signature="System.Boolean TryGetMember(System.Dynamic.IDynamicMetaObjectProvider,System.String,System.Object&amp;)" body="remove" />
      <method signature="System.Boolean TrySetMember(System.Dynamic.IDynamicMetaObjectProvider,System.String,System.Object)" body="remove" />
    </type>
    <type fullname="Newtonsoft.Json.Utilities.DynamicUtils">
      <method signature="System.Collections.Generic.IEnumerable`1&lt;System.String&gt; GetDynamicMemberNames(System.Dynamic.IDynamicMetaObjectProvider)" body="remove" />
    </type>
  </assembly>
</linker>
