terraform {
  required_providers {
    oci = { source = "oracle/oci" }
  }
}

# `dis-emulator env` sets the key, the region, the endpoints and the variable below.
provider "oci" {}

variable "tenancy_ocid" {
  type = string
}
