# A workspace, a bucket for its data, and the policies for the people who build in it and for its runs.

data "oci_objectstorage_namespace" "this" {}

resource "oci_identity_compartment" "etl" {
  compartment_id = var.tenancy_ocid
  name           = "etl"
  description    = "Data Integration and its data"
  enable_delete  = true
}

resource "oci_dataintegration_workspace" "orders" {
  compartment_id             = oci_identity_compartment.etl.id
  display_name               = "orders"
  is_private_network_enabled = false
}

resource "oci_objectstorage_bucket" "orders" {
  compartment_id = oci_identity_compartment.etl.id
  namespace      = data.oci_objectstorage_namespace.this.namespace
  name           = "orders"
}

resource "oci_identity_group" "builders" {
  compartment_id = var.tenancy_ocid
  name           = "etl-builders"
  description    = "Design, publish and run tasks"
}

resource "oci_identity_policy" "builders" {
  compartment_id = oci_identity_compartment.etl.id
  name           = "etl-builders"
  description    = "Builders work inside workspaces, but cannot create or delete one"
  statements = [
    "allow group ${oci_identity_group.builders.name} to use dis-workspaces in compartment ${oci_identity_compartment.etl.name}",
    "allow group ${oci_identity_group.builders.name} to read object-family in compartment ${oci_identity_compartment.etl.name}",
  ]
}

locals {
  # A run reaches its data as the workspace, whoever started it.
  this_workspace_and_bucket = "all {request.principal.id = '${oci_dataintegration_workspace.orders.id}', target.bucket.name = '${oci_objectstorage_bucket.orders.name}'}"
}

resource "oci_identity_policy" "workspace" {
  compartment_id = oci_identity_compartment.etl.id
  name           = "orders-workspace"
  description    = "The workspace reads and writes its own bucket"
  statements = [
    "allow any-user to read buckets in compartment ${oci_identity_compartment.etl.name} where ${local.this_workspace_and_bucket}",
    "allow any-user to manage objects in compartment ${oci_identity_compartment.etl.name} where ${local.this_workspace_and_bucket}",
  ]
}

output "workspace_id" {
  value = oci_dataintegration_workspace.orders.id
}
