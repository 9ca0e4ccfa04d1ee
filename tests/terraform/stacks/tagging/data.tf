data "oci_identity_tag_namespaces" "this" {
  compartment_id          = var.tenancy_ocid
  include_subcompartments = true
  depends_on              = [oci_identity_tag_namespace.this]
}

data "oci_identity_tag" "this" {
  tag_namespace_id = oci_identity_tag.this.tag_namespace_id
  tag_name         = oci_identity_tag.this.name
}

data "oci_identity_tags" "this" {
  tag_namespace_id = oci_identity_tag.this.tag_namespace_id
}

data "oci_identity_cost_tracking_tags" "this" {
  compartment_id = var.tenancy_ocid
  depends_on     = [oci_identity_tag.this]
}

data "oci_identity_tag_default" "this" {
  tag_default_id = oci_identity_tag_default.this.id
}

data "oci_identity_tag_defaults" "this" {
  compartment_id = oci_identity_tag_default.this.compartment_id
}
