variable "public_key" {}

locals {
  user        = oci_identity_user.this.id
  description = "Revision ${var.revision}"
}

resource "oci_identity_compartment" "parent" {
  compartment_id = var.tenancy_ocid
  name           = "data"
  description    = "Parent"
  enable_delete  = true
}

# Revision 2 renames and moves it.
resource "oci_identity_compartment" "this" {
  compartment_id = var.revision == 1 ? var.tenancy_ocid : oci_identity_compartment.parent.id
  name           = "dev${var.revision}"
  description    = local.description
  enable_delete  = true
}

resource "oci_identity_user" "this" {
  compartment_id = var.tenancy_ocid
  name           = "nia@example.com"
  description    = local.description
  email          = "email${var.revision}"
  freeform_tags  = { revision = var.revision }
}

resource "oci_identity_user_capabilities_management" "this" {
  user_id          = local.user
  can_use_api_keys = var.revision == 1
}

resource "oci_identity_group" "this" {
  compartment_id = var.tenancy_ocid
  name           = "builders"
  description    = local.description
}

resource "oci_identity_user_group_membership" "this" {
  user_id  = local.user
  group_id = oci_identity_group.this.id
}

resource "oci_identity_api_key" "this" {
  user_id   = local.user
  key_value = var.public_key
}

resource "oci_identity_auth_token" "this" {
  user_id     = local.user
  description = local.description
}

resource "oci_identity_customer_secret_key" "this" {
  user_id      = local.user
  display_name = local.description
}

resource "oci_identity_smtp_credential" "this" {
  user_id     = local.user
  description = local.description
}

resource "oci_identity_ui_password" "this" {
  user_id = local.user
}

resource "oci_identity_dynamic_group" "this" {
  compartment_id = var.tenancy_ocid
  name           = "workspaces"
  description    = local.description
  matching_rule  = "all {resource.type = 'disworkspace', resource.compartment.id = '${oci_identity_compartment.this.id}'}"
}

resource "oci_identity_network_source" "this" {
  compartment_id     = var.tenancy_ocid
  name               = "office"
  description        = local.description
  public_source_list = ["192.0.2.${var.revision}"]
  services           = ["all"]
  virtual_source_list {
    vcn_id    = "ocid1.vcn.oc1.iad.office"
    ip_ranges = ["10.0.0.0/16"]
  }
}

resource "oci_identity_policy" "this" {
  compartment_id = var.tenancy_ocid
  name           = "builders"
  description    = local.description
  version_date   = "2020-02-0${var.revision}"
  statements     = ["Allow group ${oci_identity_group.this.name} to ${var.revision == 1 ? "read" : "use"} dis-family in compartment id ${oci_identity_compartment.this.id}"]
}

output "import_ids" {
  value = {
    "oci_identity_compartment.parent"                = oci_identity_compartment.parent.id
    "oci_identity_compartment.this"                  = oci_identity_compartment.this.id
    "oci_identity_user.this"                         = local.user
    "oci_identity_user_capabilities_management.this" = "capabilities/${local.user}"
    "oci_identity_group.this"                        = oci_identity_group.this.id
    "oci_identity_user_group_membership.this"        = oci_identity_user_group_membership.this.id
    "oci_identity_api_key.this"                      = "users/${local.user}/apiKeys/${oci_identity_api_key.this.fingerprint}"
    "oci_identity_auth_token.this"                   = "users/${local.user}/authTokens/${oci_identity_auth_token.this.id}"
    "oci_identity_customer_secret_key.this"          = "users/${local.user}/customerSecretKeys/${oci_identity_customer_secret_key.this.id}"
    "oci_identity_smtp_credential.this"              = "users/${local.user}/smtpCredentials/${oci_identity_smtp_credential.this.id}"
    "oci_identity_dynamic_group.this"                = oci_identity_dynamic_group.this.id
    "oci_identity_network_source.this"               = oci_identity_network_source.this.id
    "oci_identity_policy.this"                       = oci_identity_policy.this.id
  }
}
