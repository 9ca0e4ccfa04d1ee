data "oci_identity_compartments" "this" {
  compartment_id = var.tenancy_ocid
}

locals {
  dev = data.oci_identity_compartments.this.compartments[0].id
}

# Revision 2 moves it.
resource "oci_identity_tag_namespace" "this" {
  compartment_id = var.revision == 1 ? var.tenancy_ocid : local.dev
  name           = "Example\\ops"
  description    = "Revision ${var.revision}"
}

resource "oci_identity_tag" "this" {
  tag_namespace_id = oci_identity_tag_namespace.this.id
  name             = "stage"
  description      = "Revision ${var.revision}"
  is_cost_tracking = true
  validator {
    validator_type = "ENUM"
    values         = ["stage-1", "stage-2"]
  }
}

resource "oci_identity_tag_default" "this" {
  compartment_id    = local.dev
  tag_definition_id = oci_identity_tag.this.id
  value             = "stage-${var.revision}"
}

resource "oci_dataintegration_workspace" "tagged" {
  compartment_id             = var.tenancy_ocid
  display_name               = "tagged"
  is_private_network_enabled = false
  defined_tags               = { "${oci_identity_tag_namespace.this.name}.${oci_identity_tag.this.name}" = "stage-${var.revision}" }
}

resource "oci_objectstorage_bucket" "defaulted" {
  compartment_id = oci_identity_tag_default.this.compartment_id
  namespace      = "acmens"
  name           = "defaulted"
}

output "import_ids" {
  value = {
    "oci_identity_tag_namespace.this" = oci_identity_tag_namespace.this.id
    "oci_identity_tag.this"           = "tagNamespaces/${oci_identity_tag_namespace.this.id}/tags/${oci_identity_tag.this.name}"
    "oci_identity_tag_default.this"   = oci_identity_tag_default.this.id
  }
}
