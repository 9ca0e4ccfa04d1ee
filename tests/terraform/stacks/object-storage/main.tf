data "oci_objectstorage_namespace" "this" {
  compartment_id = var.tenancy_ocid
}

locals {
  namespace = data.oci_objectstorage_namespace.this.namespace
}

resource "oci_objectstorage_bucket" "this" {
  compartment_id        = var.tenancy_ocid
  namespace             = local.namespace
  name                  = "history"
  versioning            = var.revision == 1 ? "Enabled" : "Suspended"
  access_type           = var.revision == 1 ? "NoPublicAccess" : "ObjectRead"
  auto_tiering          = "Disabled"
  object_events_enabled = var.revision == 2
  metadata              = { revision = var.revision }
  freeform_tags         = { revision = var.revision }
}

# Revision 2 changes one rule, and replaces the other.
resource "oci_objectstorage_bucket" "retained" {
  compartment_id = var.tenancy_ocid
  namespace      = local.namespace
  name           = "retained"
  retention_rules {
    display_name     = "audit"
    time_rule_locked = "2120-05-04T17:23:46Z"
    duration {
      time_amount = 10 * var.revision
      time_unit   = "DAYS"
    }
  }
  retention_rules {
    display_name = "hold-${var.revision}"
    duration {
      time_amount = 1
      time_unit   = "YEARS"
    }
  }
}

resource "oci_objectstorage_bucket" "archive" {
  compartment_id = var.tenancy_ocid
  namespace      = local.namespace
  name           = "archive"
  storage_tier   = "Archive"
}

resource "oci_objectstorage_object" "this" {
  namespace                  = local.namespace
  bucket                     = oci_objectstorage_bucket.this.name
  object                     = "in/people é.csv"
  content                    = "id,name\n1,Ada\n"
  content_type               = "text/csv"
  content_language           = "en-GB"
  content_disposition        = "attachment; filename=\"people.csv\""
  cache_control              = "no-store"
  storage_tier               = "InfrequentAccess"
  metadata                   = { origin = "test" }
  delete_all_object_versions = true
}

# Revision 2 renames it.
resource "oci_objectstorage_object" "file" {
  namespace = local.namespace
  bucket    = oci_objectstorage_bucket.archive.name
  object    = "main-${var.revision}.tf"
  source    = "${path.module}/main.tf"
}

resource "oci_objectstorage_object" "archived" {
  namespace = local.namespace
  bucket    = oci_objectstorage_bucket.archive.name
  object    = "cold.txt"
  content   = "Revision ${var.revision}"
}

resource "oci_identity_policy" "service" {
  compartment_id = var.tenancy_ocid
  name           = "lifecycle"
  description    = "Object Storage applies lifecycle rules itself"
  statements     = ["allow service objectstorage-us-ashburn-1 to manage object-family in tenancy"]
}

resource "oci_objectstorage_object_lifecycle_policy" "this" {
  namespace  = local.namespace
  bucket     = oci_objectstorage_bucket.this.name
  depends_on = [oci_identity_policy.service]
  rules {
    name        = "old"
    action      = var.revision == 1 ? "ARCHIVE" : "DELETE"
    is_enabled  = true
    time_amount = 30
    time_unit   = "DAYS"
    object_name_filter {
      inclusion_prefixes = ["in/"]
      exclusion_patterns = ["*.keep"]
    }
  }
  rules {
    name        = "unfinished"
    action      = "ABORT"
    target      = "multipart-uploads"
    is_enabled  = true
    time_amount = 1
    time_unit   = "YEARS"
  }
}

resource "oci_objectstorage_preauthrequest" "this" {
  namespace    = local.namespace
  bucket       = oci_objectstorage_bucket.this.name
  object_name  = oci_objectstorage_object.this.object
  name         = "people"
  access_type  = "ObjectRead"
  time_expires = "2120-01-01T00:00:00Z"
}

data "oci_identity_compartments" "this" {
  compartment_id = var.tenancy_ocid
}

resource "oci_objectstorage_namespace_metadata" "this" {
  namespace                = local.namespace
  default_s3compartment_id = var.revision == 1 ? var.tenancy_ocid : data.oci_identity_compartments.this.compartments[0].id
}

output "import_ids" {
  value = {
    "oci_objectstorage_bucket.this"                  = oci_objectstorage_bucket.this.id
    "oci_objectstorage_bucket.retained"              = oci_objectstorage_bucket.retained.id
    "oci_objectstorage_object.this"                  = oci_objectstorage_object.this.id
    "oci_objectstorage_object_lifecycle_policy.this" = oci_objectstorage_object_lifecycle_policy.this.id
    "oci_objectstorage_preauthrequest.this"          = oci_objectstorage_preauthrequest.this.id
  }
}
