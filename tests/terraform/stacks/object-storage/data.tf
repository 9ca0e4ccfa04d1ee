data "oci_objectstorage_namespace_metadata" "this" {
  namespace = oci_objectstorage_namespace_metadata.this.namespace
}

data "oci_objectstorage_bucket" "this" {
  namespace = local.namespace
  name      = oci_objectstorage_bucket.retained.name
}

data "oci_objectstorage_bucket_summaries" "this" {
  namespace      = local.namespace
  compartment_id = var.tenancy_ocid
  depends_on     = [oci_objectstorage_bucket.this, oci_objectstorage_bucket.retained, oci_objectstorage_bucket.archive]
}

data "oci_objectstorage_object" "this" {
  namespace  = local.namespace
  bucket     = oci_objectstorage_object.this.bucket
  object     = oci_objectstorage_object.this.object
  version_id = oci_objectstorage_object.this.version_id
}

data "oci_objectstorage_object_head" "this" {
  namespace = local.namespace
  bucket    = oci_objectstorage_object.this.bucket
  object    = oci_objectstorage_object.this.object
}

data "oci_objectstorage_objects" "this" {
  namespace = local.namespace
  bucket    = oci_objectstorage_object.this.bucket
  prefix    = "in/"
  delimiter = "/"
}

# Without fields, the provider fails before it calls.
data "oci_objectstorage_object_versions" "this" {
  fields    = "storageTier"
  namespace = local.namespace
  bucket    = oci_objectstorage_object.this.bucket
  prefix    = "in/"
}

data "oci_objectstorage_object_lifecycle_policy" "this" {
  namespace = local.namespace
  bucket    = oci_objectstorage_object_lifecycle_policy.this.bucket
}

data "oci_objectstorage_preauthrequest" "this" {
  namespace = local.namespace
  bucket    = oci_objectstorage_preauthrequest.this.bucket
  par_id    = oci_objectstorage_preauthrequest.this.par_id
}

data "oci_objectstorage_preauthrequests" "this" {
  namespace          = local.namespace
  bucket             = oci_objectstorage_preauthrequest.this.bucket
  object_name_prefix = "in/"
}

data "oci_objectstorage_replication_policies" "this" {
  namespace = local.namespace
  bucket    = oci_objectstorage_object.this.bucket
}

data "oci_objectstorage_replication_sources" "this" {
  namespace = local.namespace
  bucket    = oci_objectstorage_object.this.bucket
}
