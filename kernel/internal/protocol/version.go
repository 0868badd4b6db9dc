package protocol

// Version is the version of Jupyter's messaging protocol spoken here.
const Version = "5.5"

// KernelVersion is the version of SRL.
const KernelVersion = "0.2.0"
