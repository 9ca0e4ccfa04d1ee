variable "with_network" { default = true }

resource "oci_core_vcn" "this" {
  count          = var.with_network ? 1 : 0
  compartment_id = var.tenancy_ocid
  cidr_blocks    = ["10.0.0.0/16"]
}

resource "oci_identity_policy" "this" {
  compartment_id = var.tenancy_ocid
  name           = "network"
  description    = "Revision ${var.revision}"
  statements     = ["allow service dataintegration to use virtual-network-family in tenancy"]
}
