"""What factoring found, written as a certificate's records."""
