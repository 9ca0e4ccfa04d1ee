data "oci_identity_tenancy" "this" {
  tenancy_id = var.tenancy_ocid
}

data "oci_identity_regions" "this" {}

data "oci_identity_region_subscriptions" "this" {
  tenancy_id = var.tenancy_ocid
}

data "oci_identity_availability_domains" "this" {
  compartment_id = var.tenancy_ocid
}

data "oci_identity_availability_domain" "this" {
  compartment_id = var.tenancy_ocid
  ad_number      = 2
}

data "oci_identity_fault_domains" "this" {
  compartment_id      = var.tenancy_ocid
  availability_domain = data.oci_identity_availability_domain.this.name
}

data "oci_identity_compartment" "this" {
  id = oci_identity_compartment.this.id
}

data "oci_identity_compartments" "this" {
  compartment_id            = var.tenancy_ocid
  compartment_id_in_subtree = true
  access_level              = "ANY"
  name                      = oci_identity_compartment.this.name
  state                     = "ACTIVE"
}

data "oci_identity_user" "this" {
  user_id = oci_identity_user_capabilities_management.this.user_id
}

data "oci_identity_users" "this" {
  compartment_id = var.tenancy_ocid
  name           = oci_identity_user.this.name
  state          = "ACTIVE"
}

data "oci_identity_group" "this" {
  group_id = oci_identity_group.this.id
}

data "oci_identity_groups" "this" {
  compartment_id = var.tenancy_ocid
  name           = oci_identity_group.this.name
}

data "oci_identity_user_group_memberships" "this" {
  compartment_id = var.tenancy_ocid
  user_id        = oci_identity_user_group_membership.this.user_id
}

data "oci_identity_api_keys" "this" {
  user_id = oci_identity_api_key.this.user_id
}

data "oci_identity_auth_tokens" "this" {
  user_id = oci_identity_auth_token.this.user_id
}

data "oci_identity_customer_secret_keys" "this" {
  user_id = oci_identity_customer_secret_key.this.user_id
}

data "oci_identity_smtp_credentials" "this" {
  user_id = oci_identity_smtp_credential.this.user_id
}

data "oci_identity_ui_password" "this" {
  user_id = oci_identity_ui_password.this.user_id
}

data "oci_identity_dynamic_groups" "this" {
  compartment_id = var.tenancy_ocid
  name           = oci_identity_dynamic_group.this.name
}

data "oci_identity_network_source" "this" {
  network_source_id = oci_identity_network_source.this.id
}

data "oci_identity_network_sources" "this" {
  compartment_id = var.tenancy_ocid
  name           = oci_identity_network_source.this.name
  state          = "ACTIVE"
}

data "oci_identity_policies" "this" {
  compartment_id = var.tenancy_ocid
  name           = oci_identity_policy.this.name
}

data "oci_identity_domains" "this" {
  compartment_id = var.tenancy_ocid
}

data "oci_identity_domain" "this" {
  domain_id = data.oci_identity_domains.this.domains[0].id
}
