terraform {
  required_providers {
    oci = { source = "oracle/oci" }
  }
}

# Retries stay on, as they are for users, so that the tests see any that an answer causes.
provider "oci" {}

variable "tenancy_ocid" {}
variable "revision" { default = 1 }
